import { priceOf } from "./replies.js";

/** Calls the first tool once if it is offered any, and then answers. */
function message(body) {
  const price = priceOf(body);
  const callsTool = body.tools && !JSON.stringify(body.messages).includes("tool_result");
  const stop_reason = callsTool ? "tool_use" : "end_turn";
  const usage = { input_tokens: 1, output_tokens: price };
  const head = { id: `msg_${price}`, type: "message", role: "assistant", model: body.model, usage };
  const words = body.output_config ? ['{"price":', `${price}}`] : ["It costs ", `${price}`];
  const block = callsTool
    ? { type: "tool_use", id: "toolu_1", name: body.tools[0].name, input: { sku: "ink" } }
    : { type: "text", text: words.join("") };
  if (!body.stream) return { json: { ...head, content: [block], stop_reason } };

  const empty = callsTool ? { ...block, input: {} } : { ...block, text: "" };
  const deltas = callsTool
    ? [{ type: "input_json_delta", partial_json: JSON.stringify(block.input) }]
    : words.map((text) => ({ type: "text_delta", text }));
  const events = [
    { type: "message_start", message: { ...head, content: [], stop_reason: null } },
    { type: "content_block_start", index: 0, content_block: empty },
    ...deltas.map((delta) => ({ type: "content_block_delta", index: 0, delta })),
    { type: "content_block_stop", index: 0 },
    { type: "message_delta", delta: { stop_reason }, usage },
    { type: "message_stop" },
  ];
  return { events };
}

export const anthropic = {
  "POST /v1/messages": message,
  "POST /v1/messages/count_tokens": (body) => ({ json: { input_tokens: priceOf(body) } }),
};
