import fc from "fast-check";

type Edit = (text: string) => string;

/** Valid text with a few stretches cut out or replaced. It gets further into a parser than noise does. */
export function mangled(valid: fc.Arbitrary<string>, pieces: string[]): fc.Arbitrary<string> {
  const position = fc.noBias(fc.nat());
  const insertion = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 3 });
  const edit = fc.oneof(
    fc.tuple(position, fc.nat(3), insertion).map(([at, cut, inserted]) => splice(at, cut, inserted)),
    fc.tuple(position, fc.nat(9)).map(([nth, digit]) => changeDigit(nth, digit)),
  );
  return fc
    .tuple(valid, fc.array(edit, { maxLength: 3 }))
    .map(([original, edits]) => edits.reduce((text, apply) => apply(text), original));
}

function splice(position: number, cut: number, inserted: string): Edit {
  return (text) => {
    const at = position % (text.length + 1);
    return text.slice(0, at) + inserted + text.slice(at + cut);
  };
}

/** Keeps the shape and breaks the meaning: month 92, a /94. */
function changeDigit(nth: number, digit: number): Edit {
  return (text) => {
    const digits = [...text.matchAll(/\d/g)];
    const found = digits[nth % digits.length];
    return found ? splice(found.index, 1, String(digit))(text) : text;
  };
}
