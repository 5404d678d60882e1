/** What a backend outside this project needs. */
export type {
  Backend,
  BackendFactory,
  Basis,
  Column,
  LpOptions,
  LpResult,
  MipOptions,
  MipResult,
  Model,
  Row,
  Status,
} from './backend.ts';
