// What a class's source tells of its instances. It can only make the journal more careful with an
// object, or spare it a copy: whether a step stands is decided by values.
import { Schema } from "../../classes/schema.js";
import { chainOf } from "../../classes/table.js";
import { codecOf, packageClassesOf } from "../../values/form.js";

export interface Nature {
  /** Whether some state is neither in properties nor in the `fields`. */
  readonly hidesState: boolean;
  /** Whether it is of a class of the project, and is nothing but its fields. */
  readonly isEntity: boolean;
  /** The symbols that stand for the `#private` fields of a project's class. */
  readonly fields: readonly symbol[];
  /** Whether its methods give `this` to functions, which may keep state for it. */
  readonly passesItself: boolean;
  /** Whether it has async methods, as a client has and a value has not. */
  readonly isActive: boolean;
}

/** A `#private` field, as written or as a bundler has lowered it; a WeakMap; native state. */
const HIDDEN = /\.#[\w$]|[pP]rivate(Field)?(Get|Set)\w*\)?\(|\.[gs]et\(this[,)]|\[native code\]/;
/** As in `closeSync(this.#fd)`, and not in `this.#events.push(this.id)` or `new Closed(this.id)`. */
const GIVES_FIELD = /(?<![\w$.\]]|new )(?!this\b|if\b|while\b|switch\b)[\w$.]+\)?\(this[.[]/;
const WORKS_LATER = /\bset(Timeout|Interval|Immediate)\(|\.(then|on|subscribe)\(|\bvoid this\b/;
/** Reading a copy's property is no step, so such a getter would do its work in each run. */
const LAZY_GETTER = /^get\b[^]*\bthis\[[\w$]+\]\s*(\?\?|\|\|)?=(?!=)/;
const KEYED_BY_THIS = /\.get\(this\)/;
/** What a class or a bundler may give `this` to without hiding anything. */
const HARMLESS =
  /Object\.(freeze|assign)|JSON\.stringify|__name|__publicField|_define_?[pP]roperty/;
const PASSES_THIS = new RegExp(String.raw`(?<!${HARMLESS.source})\(this[,)]`);

const natures = new WeakMap<object, Nature>();

export function natureOf(object: object): Nature {
  const prototype: object = Object.getPrototypeOf(object) ?? Object.prototype;
  let nature = natures.get(prototype);
  if (!nature) natures.set(prototype, (nature = study(prototype, object)));
  return nature;
}

export function sourceOf(code: unknown): string {
  return typeof code === "function" ? Function.prototype.toString.call(code) : "";
}

function study(prototype: object, object: object): Nature {
  const schema = Schema.ofPrototype(prototype);
  const isInProgress = "then" in object || "next" in object || Symbol.asyncIterator in object;
  let hidesState = !!schema?.obstacle || (isInProgress && hasProtocol(object));
  let [passesItself, isActive, isLazy] = [false, false, false];
  for (const at of chainOf(prototype)) {
    const source = membersOf(at).map(sourceOf);
    const shows = (sign: RegExp): boolean => source.some((text) => sign.test(text));
    hidesState ||= shows(Schema.ofPrototype(at) ? KEYED_BY_THIS : HIDDEN);
    isLazy ||= shows(LAZY_GETTER);
    passesItself ||= !codecOf(object) && shows(PASSES_THIS);
    isActive ||= shows(/^async\b|\b__awaiter\b/);
  }
  const fields = [...(schema?.hidden.keys() ?? [])];
  // A package's base class with async methods, such as a client's or a stream's, is more than data.
  const isBusy = isActive && packageClassesOf(prototype).length > 0;
  const isEntity = !!schema && !schema.obstacle && !isBusy && !isLazy && !isResource(prototype);
  hidesState ||= fields.length > 0 && !isEntity;
  return { hidesState, isEntity, fields, passesItself, isActive };
}

/** Whether it may go on working by itself, or stand for something outside, such as a file. */
function isResource(prototype: object): boolean {
  const closes = (name: string): boolean =>
    chainOf(prototype)
      .map((each) => sourceOf(Object.getOwnPropertyDescriptor(each, name)?.value))
      .some((source) => GIVES_FIELD.test(source));
  // A class's source ends with the compiler's own additions.
  const sources = chainOf(prototype).map((each) => sourceOf(each.constructor).split("facts:")[0]);
  if (WORKS_LATER.test(sources.join())) return true;
  const isDisposable = Symbol.dispose in prototype || Symbol.asyncDispose in prototype;
  return (
    isDisposable || ["close", "destroy", "disconnect", "dispose", "end", "release"].some(closes)
  );
}

/** Whether it is a thenable, an iterator or a stream, and not a list's node with a `next`. */
function hasProtocol(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  return "then" in object || Symbol.asyncIterator in object || "next" in prototype;
}

function membersOf(prototype: object): unknown[] {
  const properties = Reflect.ownKeys(prototype).map((key) => {
    return Object.getOwnPropertyDescriptor(prototype, key);
  });
  return properties.flatMap((property) => [property?.value, property?.get]);
}
