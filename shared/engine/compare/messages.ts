export interface CompareMessages {}
