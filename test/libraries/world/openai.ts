import { priceOf } from "./replies.js";

/** Calls the first tool once if it is offered any, and then answers. */
function completion(body) {
  const price = priceOf(body);
  const usage = { prompt_tokens: 1, completion_tokens: price, total_tokens: price + 1 };
  const head = { id: `chatcmpl-${price}`, created: 1, model: body.model };
  const callsTool = body.tools && !body.messages.some(({ role }) => role === "tool");
  const finish_reason = callsTool ? "tool_calls" : "stop";
  const words = body.response_format ? ['{"price":', `${price}}`] : ["It costs ", `${price}`];
  const tool_calls = callsTool && [
    {
      index: 0,
      id: "call_1",
      type: "function",
      function: { name: body.tools[0].function.name, arguments: '{"sku":"ink"}' },
    },
  ];
  const parts = callsTool ? [{ tool_calls }] : words.map((content) => ({ content }));
  if (!body.stream) {
    const said = callsTool ? { content: null, tool_calls } : { content: words.join("") };
    const choices = [{ index: 0, finish_reason, message: { role: "assistant", ...said } }];
    return { json: { ...head, object: "chat.completion", choices, usage } };
  }
  const chunk = (delta, finish_reason = null) => ({
    ...head,
    object: "chat.completion.chunk",
    choices: [{ index: 0, delta, finish_reason }],
  });
  const chunks = [{ role: "assistant" }, ...parts].map((delta) => chunk(delta));
  return { events: [...chunks, { ...chunk({}, finish_reason), usage }, "[DONE]"] };
}

function response(body) {
  const price = priceOf(body);
  const text = body.text?.format ? `{"price":${price}}` : `It costs ${price}`;
  const content = [{ type: "output_text", text, annotations: [] }];
  const output = [{ type: "message", id: "msg_1", role: "assistant", content }];
  const usage = { input_tokens: 1, output_tokens: price, total_tokens: price + 1 };
  return { json: { id: `resp_${price}`, object: "response", status: "completed", output, usage } };
}

function embeddings(body) {
  const data = [body.input].flat().map((input, index) => {
    const vector = Float32Array.of(priceOf(input), 0.5);
    const packed = body.encoding_format === "base64";
    return {
      index,
      embedding: packed ? Buffer.from(vector.buffer).toString("base64") : [...vector],
    };
  });
  return { json: { data, usage: { prompt_tokens: priceOf(body), total_tokens: priceOf(body) } } };
}

function files({ after }) {
  const data = (after ? [3] : [1, 2]).map((n) => ({ id: `file-${n}`, bytes: n }));
  return { json: { object: "list", data, has_more: !after } };
}

export const openai = {
  "POST /v1/chat/completions": completion,
  "POST /v1/responses": response,
  "POST /v1/embeddings": embeddings,
  "GET /v1/files": files,
};
