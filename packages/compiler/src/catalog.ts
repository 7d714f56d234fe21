// Every message the compiler can give. docs/diagnostics.md has one section for each code.

export interface Entry {
  readonly severity: "error" | "warning";
  readonly message: (...details: string[]) => string;
  readonly remedy: string;
}

export const catalog = {
  "syntax-error": {
    severity: "error",
    message: (reason) => reason,
    remedy: "Correct the syntax.",
  },
  "misplaced-decorator": {
    severity: "error",
    message: () => "@versioned marks a class, and this is not a class with a body.",
    remedy: "Move it to the line above the class's implementation.",
  },
  "unnamed-class": {
    severity: "error",
    message: () => "This class has no name to store its objects under.",
    remedy: 'Name the class, or write @versioned({ name: "..." }).',
  },
  "then-method": {
    severity: "error",
    message: (name) => `${name}.then would make every Ref to it look like a promise.`,
    remedy: "Rename the method.",
  },
  "decorated-hidden-state": {
    severity: "error",
    message: (name) => `The decorator on ${name} is bound to one instance, not to a version.`,
    remedy: "Decorate a method, a getter or an ordinary field instead.",
  },
  "direct-eval": {
    severity: "error",
    message: () => "eval can read and assign any local, so no dependence on one can be known.",
    remedy: "Move the eval to a function outside the class, and pass it what it needs.",
  },
  "outside-call-reruns": {
    severity: "warning",
    message: (callee, attribute, writers, other, shared) =>
      `${callee} is called again if ${attribute} changes meanwhile (written by ${writers}).` +
      (other ? ` The value goes to ${other}, which is linked to this by ${shared}.` : ""),
    remedy:
      "Pass the call only what it needs and apply the attribute to its answer afterwards, " +
      "forbid the repeat with atMostOnce, or accept this with a `// reknit-accept` comment.",
  },
  "linked-call": {
    severity: "warning",
    message: (callee, attribute, _writers, earlier, shared) =>
      `${callee} keeps its first answer when ${earlier} is called for a new ` +
      `${attribute}, though both use ${shared}.`,
    remedy:
      "If it depends on what that call did, move both into one function outside the class. " +
      "If not, say so with a `// reknit-accept` comment.",
  },
  "stale-input": {
    severity: "warning",
    message: (callee, attribute, writers) =>
      `${callee} rejects the transaction with STALE_INPUT, after its function has run, ` +
      `if ${attribute} changes meanwhile (written by ${writers}).`,
    remedy:
      "Undo the call in onDiscard and have the caller handle the error, " +
      "then accept this with a `// reknit-accept` comment.",
  },
  "kept-clock": {
    severity: "warning",
    message: (name, attribute) =>
      `${name} goes to an outside call, so a reconciliation keeps it, ` +
      `and it can be earlier than a time that a rival put in ${attribute}.`,
    remedy: "Read the clock once for the call, and once more for the attribute.",
  },
  "outside-write": {
    severity: "warning",
    message: (name, when) => `${name} lives outside the object, so it is written again ${when}.`,
    remedy: "Keep the value in an attribute, or write it in afterCommit.",
  },
  "loop-reruns": {
    severity: "warning",
    message: (obstacle) => `Every reconciliation runs this loop again, because of ${obstacle}.`,
    remedy: "Move the loop to a method of its own. Its outside calls keep their answers anyway.",
  },
  "uncompiled-base": {
    severity: "warning",
    message: (method, file, reason) =>
      `${method} (${file}) ${reason}, so it is not compiled, and a conflict runs it again whole.`,
    remedy: "Mark the base class with @versioned too.",
  },
  "shared-class-name": {
    severity: "warning",
    message: (name, file) => `Another class that is stored, in ${file}, is also named ${name}.`,
    remedy:
      'One base cannot store both. Rename one, or name it with storable(TheClass, { name: "..." }).',
  },
  "state-keyed-by-this": {
    severity: "warning",
    message: (map) =>
      `${map} is keyed by this, so its entry is not stored and no later call finds it.`,
    remedy: "Keep the state in a #private field.",
  },
  "mutable-identity": {
    severity: "warning",
    message: (name) =>
      `${name} is not frozen, so an attribute holds a copy that is never === to it.`,
    remedy: "Freeze it with Object.freeze, name it in `services`, or compare by value.",
  },
  "argument-identity": {
    severity: "warning",
    message: (name) =>
      `${name} is sought by identity, and is never === to what an earlier transaction stored.`,
    remedy: "Find it by an id, or get it and pass it within one transaction().",
  },
  "timer-writes-attribute": {
    severity: "warning",
    message: (attribute) => `This timer writes ${attribute} after its transaction has ended.`,
    remedy: "Have it call a method on refOf(this), inside separately(), or await the timer.",
  },
  "injected-class": {
    severity: "warning",
    message: (decorator, name) =>
      `@${decorator} has a container make ${name} with new, and calls on that instance ` +
      "are not transactions.",
    remedy:
      "Keep the decorator for a service that is given the ObjectBase, " +
      "and have that call this class through base.ref().",
  },
  "compiler-bug": {
    severity: "error",
    message: (fault) => `The compiler's check of its own output failed: ${fault}.`,
    remedy: "Please report this with the method. Moving the code to a helper may avoid it.",
  },
} as const satisfies Record<string, Entry>;

export type Code = keyof typeof catalog;

export const remedyFor = (code: Code): string => catalog[code].remedy;
