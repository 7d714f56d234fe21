import { setTimeout } from "node:timers/promises";
import type { TaxService } from "./domain/folio.js";

const RATES: Record<string, number> = { drink: 0.2, food: 0.1, service: 0.15 };

/** Stands in for a provider that takes its time, and bills for each request. */
export class TaxClient implements TaxService {
  requests = 0;

  async taxOn(net: number, taxCode: string): Promise<number> {
    this.requests++;
    await setTimeout(100);
    return Math.round(net * (RATES[taxCode] ?? 0));
  }
}
