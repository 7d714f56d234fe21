import OpenAI from "openai";
import { origin } from "../world/server.js";

export const settings = { apiKey: "test", baseURL: `${origin}/v1` };
export const openai = new OpenAI(settings);
