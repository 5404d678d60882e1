import { z } from 'zod';
import { LIMITS } from './limits.ts';
import { planSchema } from './schema.ts';

export const roadmapSchema = z.object({
  format: z.literal('plynet-roadmap/1'),
  status: planSchema.shape.status,
  discount: z.number().min(0).describe('The rate for a period: cost of money and falling prices together'),
  growth: z.number().positive().optional().describe('Set where the periods come from one instance, by this factor'),
  cost: z.number().optional().describe('What each period adds to the cost of the one before, discounted'),
  lowerBound: z.number().optional(),
  gap: z.number().optional(),
  yearByYear: z.number().optional().describe('The cost of planning a period at a time, in the same run'),
  reasons: z.array(z.string()).optional().describe('Why there is no roadmap'),
  periods: z.array(planSchema).max(LIMITS.periods).describe('A plan for each instance, in order'),
});

export type Roadmap = z.input<typeof roadmapSchema>;
