import { z } from 'zod';

const decibels = z.number().min(-100).max(100);

/** The options of the plugin `osnr`, which a configuration, an instance or a stack states. */
export const osnrSchema = z.strictObject({
  thresholds: z.record(z.string(), decibels).describe('The least OSNR in dB, by layer'),
  spanKm: z.number().min(1).optional(),
  lossPerKm: z.number().min(0).max(10).optional(),
  noiseFigure: decibels.optional(),
  launchPower: decibels.optional(),
  nodeLoss: z.number().min(0).max(100).optional(),
  margin: decibels.optional(),
});

export type OsnrOptions = z.infer<typeof osnrSchema>;
