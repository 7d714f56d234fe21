import { PROTOCOLS } from "../src/protocols/catalog.js";
import { POLICIES } from "../src/protocols/two-phase-locking.js";

const withPolicies = ["2pl", "2pl-strict", "2pl-rigorous"].flatMap((form) =>
  POLICIES.filter((policy) => policy !== "detection").map((policy) => `${form}:${policy}`),
);

export const serializableProtocols = [
  ...PROTOCOLS.map(({ name }) => name).filter((name) => name !== "si"),
  ...withPolicies,
];
