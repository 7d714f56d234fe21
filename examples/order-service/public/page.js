// Shows whatever the server last sent. A click only sends a request: its effects come back as events.
const customer = new URLSearchParams(location.search).get("customer") || "ann";
const card = "4242";
const money = new Intl.NumberFormat("en", { style: "currency", currency: "USD" });
const clock = new Intl.DateTimeFormat("en", { timeStyle: "medium" });
const [connection, problem] = ["connection", "problem"].map((id) => document.getElementById(id));

document.querySelector("[name=customer]").value = customer;

const events = new EventSource(`customers/${encodeURIComponent(customer)}/events`);
events.onerror = () => showConnection("reconnecting");
events.onmessage = ({ data }) => {
  const { products, orders } = JSON.parse(data);
  showConnection("live");
  showList("product", products, ({ sku }) => sku, showProduct);
  showList("order", orders, ({ id }) => id, showOrder);
};

function showConnection(state) {
  connection.textContent = connection.dataset.state = state;
}

function showProduct(item, { sku, price, stock }) {
  fill(item, { sku, price: money.format(price / 100), stock });
  const [buy, hold] = item.querySelectorAll("button");
  buy.disabled = hold.disabled = stock === 0;
  buy.onclick = () => post(buy, "orders", { customer, sku, quantity: 1, card });
  hold.onclick = () => post(hold, "orders", { customer, sku, quantity: 1 });
}

function showOrder(item, { id, sku, quantity, total, state, payBy }) {
  const note = state === "unpaid" ? `held until ${clock.format(new Date(payBy))}` : "";
  fill(item, { items: `${quantity} × ${sku}`, note, total: money.format(total / 100), state });
  item.querySelector(".tag").dataset.state = state;
  const pay = item.querySelector("button");
  pay.hidden = state !== "unpaid";
  pay.onclick = () => post(pay, `orders/${id}/payment`, { card });
}

/** Keeps each value's element, so that an update takes neither the focus nor a click away. */
function showList(name, values, keyOf, show) {
  const list = document.getElementById(`${name}s`);
  const template = document.getElementById(name).content.firstElementChild;
  const former = new Map([...list.children].map((item) => [item.dataset.key, item]));
  values.forEach((value, at) => {
    const item = former.get(keyOf(value)) ?? template.cloneNode(true);
    former.delete((item.dataset.key = keyOf(value)));
    show(item, value);
    if (list.children[at] !== item) list.insertBefore(item, list.children[at] ?? null);
  });
  for (const item of former.values()) item.remove();
}

function fill(item, fields) {
  for (const [name, text] of Object.entries(fields)) {
    item.querySelector(`[data-field=${name}]`).textContent = text;
  }
}

/** Sends a request until a server decides it. With its key, a repeat cannot buy twice. */
async function post(button, path, body) {
  if (button.ariaBusy) return;
  button.ariaBusy = "true";
  problem.textContent = "";
  const headers = { "Idempotency-Key": crypto.randomUUID() };
  const request = { method: "POST", headers, body: JSON.stringify(body) };
  for (;;) {
    try {
      const response = await fetch(path, request);
      if (response.status === 503) throw new Error("No decision yet.");
      problem.textContent = (await response.json()).error ?? "";
      break;
    } catch {
      problem.textContent = "The shop cannot be reached. Trying again…";
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  }
  button.ariaBusy = null;
}
