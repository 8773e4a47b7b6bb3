export { seededRandom, type Random } from '../../shared/jobs/random'
