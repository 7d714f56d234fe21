import { constantOf } from "../classes/constants.js";
import { classNamed } from "../classes/definitions.js";
import { isSameClass, latestOf } from "../classes/evaluations.js";
import {
  dataOfConstant,
  describeConstant,
  findConstant,
  learnSymbols,
  nameOfConstant,
  renameSymbol,
} from "./constants.js";
import { type Form, formOf } from "./form.js";
import { warnOfHazards } from "./hazards.js";
import { findClass, prototypesNamedIn } from "./stamps.js";
import { isObject, Named } from "./stored.js";
import { Unopenable } from "./unopenable.js";

const byBase = new WeakMap<object, Names>();
const allServices = new WeakSet<object>();

/** Whether an object is stored by name, so that a copy of it would be something else. */
export function isServiceOrConstant(value: object): boolean {
  return allServices.has(value) || constantOf(value) !== undefined;
}

/** What one object base stores by name: services, constants and classes. */
export class Names {
  readonly #services = new Map<string, object>();
  readonly #standIns = new Map<string, object>();
  /** The names of both. */
  readonly #given = new Map<unknown, Named>();
  /** The classes whose instances it has stored, by name, and those that it has read, by stamp. */
  readonly #stored = new Map<string, Form>();
  readonly #read = new Map<string, Form>();
  /** Once a class has been evaluated again: what each class and constant has become. */
  #successors: WeakMap<Form | Named, unknown> | undefined;

  constructor(services: object) {
    if (typeof services !== "object" || services === null || Symbol.iterator in services) {
      throw new TypeError("services must be an object, such as { stripe, logger }.");
    }
    for (const [name, service] of Object.entries(services)) {
      if (!isObject(service)) {
        throw new TypeError(
          `The service ${name} is ${String(service)}. Give an object or a function.`,
        );
      }
      allServices.add(service);
      this.#services.set(name, service);
      if (!this.#given.has(service)) this.#given.set(service, new Named("service", name));
    }
  }

  static of(base: object): Names {
    return byBase.get(base) as Names;
  }

  serve(base: object): void {
    byBase.set(base, this);
  }

  nameOf(value: object | symbol): Named | undefined {
    return this.#given.get(value) ?? nameOfConstant(value);
  }

  meaningOf(named: Named): unknown {
    if (named.space !== "service") {
      const successor = this.#successors && this.#successorOf(named, findConstant);
      return successor ?? named.meaning ?? findConstant(named) ?? this.#standIn(named);
    }
    const service = this.#services.get(named.name);
    if (service) return service;
    throw new Unopenable(
      `holds the service ${JSON.stringify(named.name)}, which this object base was not given. ` +
        "Add it to the services of open().",
    );
  }

  /** Lets a class have its name on this base. Returns the other class, if one has it already. */
  claim(form: Form): Form | undefined {
    const other = this.#stored.get(form.name as string);
    if (other && !isSameClass(other.prototype, form.prototype)) return other;
    if (other === form) return undefined;
    this.#stored.set(form.name as string, form);
    warnOfHazards(form.prototype, this);
    return undefined;
  }

  classOf(stamp: Named): Form {
    let form = (stamp.meaning as Form | undefined) ?? this.#read.get(stamp.name);
    if (!form) this.#read.set(stamp.name, (form = findClass(stamp, this.#stored)));
    return (this.#successors && this.#successorOf(form, latestFormOf)) ?? form;
  }

  /** From now on, each name means the latest evaluation of its class or constant. */
  catchUp(): void {
    this.#successors = new WeakMap();
  }

  /** The answer must not change under a running transaction. */
  #successorOf<Old extends Form | Named, New>(old: Old, find: (old: Old) => New): New {
    const successors = this.#successors as WeakMap<Old, New>;
    if (!successors.has(old)) successors.set(old, find(old));
    return successors.get(old) as New;
  }

  /** A frozen copy of a constant that this program lacks. It is stored under that name again. */
  #standIn(named: Named): object {
    let copy = this.#standIns.get(named.name);
    if (!copy) {
      copy = Object.freeze(dataOfConstant(named) ?? refuseConstant(named));
      this.#standIns.set(named.name, copy);
      this.#given.set(copy, named);
    }
    return copy;
  }
}

/**
 * The names that one object of a type was stored with, as this program would give them. A key must
 * be found under the name that code looks for, though its constant has moved or changed.
 */
export function respell(names: Named[], type: string): Named[] {
  const find = (named: Named): Named | undefined => {
    const value = findConstant(named);
    return value && nameOfConstant(value);
  };
  const isConstant = ({ space }: Named): boolean => space === "constant";
  const found = names.map((named) => (isConstant(named) ? find(named) : named));
  if (found.every((named) => named !== undefined)) return found;

  const stamps = names.filter(({ space }) => space === "class");
  const prototypes = [classNamed(type)?.prototype ?? null, ...stamps.flatMap(prototypesNamedIn)];
  for (const prototype of prototypes) learnSymbols(prototype);
  return names.map((named, at) => found[at] ?? find(renameSymbol(named, prototypes)) ?? named);
}

/** Refuses a key that code would miss in silence, if it were to look for it by another name. */
export function checkKey(named: Named): void {
  const isKnown = named.space !== "constant" || named.meaning || dataOfConstant(named);
  if (!isKnown) refuseConstant(named);
}

function latestFormOf({ schema }: Form): Form | undefined {
  return schema && formOf(latestOf(schema.Class).prototype);
}

function refuseConstant(named: Named): never {
  throw new Unopenable(
    `holds ${describeConstant(named)}, which this program has not loaded. Import its file or, if ` +
      "it was renamed, keep the old name too: `const OLD = NEW`.",
  );
}
