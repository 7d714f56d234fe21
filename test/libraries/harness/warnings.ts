// Scores the build's warnings against the races.
import { readFileSync } from "node:fs";
import { compile } from "reknit/compiler";

const encloses = (outer, inner) => outer.start <= inner.start && inner.end <= outer.end;

/** Adds to each verdict the warnings at its method's outside calls, those in helpers included. */
export function withWarnings(verdicts) {
  const files = new Set(verdicts.map(({ file }) => file));
  const builds = new Map([...files].map((file) => [file, compile(readFileSync(file, "utf8"))]));
  return verdicts.map((verdict) => {
    const { analysis, diagnostics } = builds.get(verdict.file);
    const method = analysis[0].methods.find(({ name }) => name === verdict.method);
    const flagged = method.outsideCalls.filter((call) => call.causes.length > 0);
    const places = [method, ...flagged].map(({ span }) => span);
    const warnings = diagnostics.filter(({ span }) => places.some((each) => encloses(each, span)));
    return { ...verdict, warnings };
  });
}

export function score(verdicts) {
  const repeats = ({ repeated, repeats }) => repeated || repeats.length > 0;
  const warns = (code) => (verdict) => verdict.warnings.some((each) => each.code === code);
  const isWarned = warns("outside-call-reruns");
  return {
    repeating: verdicts.filter(repeats),
    missed: verdicts.filter((verdict) => repeats(verdict) && !isWarned(verdict)),
    warned: verdicts.filter(isWarned),
    unfounded: verdicts.filter((verdict) => isWarned(verdict) && !repeats(verdict)),
    suspected: verdicts.filter(warns("linked-call")),
  };
}

/** The methods of one file hold links that no rule can see. It is enough that the build says so. */
export function isForetold({ name, wrong, warnings }) {
  const isWarned = warnings.some(({ code }) => code === "linked-call");
  return name.startsWith("suspected-links/") && wrong.length > 0 && isWarned;
}
