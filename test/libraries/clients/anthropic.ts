import Anthropic from "@anthropic-ai/sdk";
import { origin } from "../world/server.js";

export const anthropic = new Anthropic({ apiKey: "test", baseURL: origin, openTelemetry: false });
