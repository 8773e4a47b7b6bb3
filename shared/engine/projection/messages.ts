export interface ProjectionMessages {}
