export * from '@plynet/bridge/public';
export { conformance } from '@plynet/lp/conformance';
export * from '@plynet/lp/public';
