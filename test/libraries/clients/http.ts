import axios from "axios";
import { origin } from "../world/server.js";

export { origin };
export const settings = { baseURL: origin, proxy: false as const };
export const http = axios.create(settings);

/** A paid call in a helper of the application's own. */
export async function quote(request: object): Promise<number> {
  return (await http.post("/quote", request)).data.price;
}
