export interface QueryMessages {}
