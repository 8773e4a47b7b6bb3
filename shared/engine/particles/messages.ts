export interface ParticleMessages {}
