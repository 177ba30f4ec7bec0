import type { ReactNode } from "react";

interface ChoiceFieldProps<Value extends string> {
  legend: string;
  name: string;
  choices: readonly { value: Value; label: string; hint: string }[];
  defaultValue: string;
  onChange?: (value: Value) => void;
}

/** One of a few options that each need a sentence. */
export function ChoiceField<Value extends string>(props: ChoiceFieldProps<Value>): ReactNode {
  const { legend, name, choices, defaultValue, onChange } = props;
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 font-medium">{legend}</legend>
      <div className="divide-y overflow-hidden rounded-md border border-line-strong">
        {choices.map(({ value, label, hint }) => (
          <label
            key={value}
            className="flex cursor-pointer gap-2.5 px-2.5 py-2 hover:bg-subtle has-checked:bg-accent-soft"
          >
            <input
              type="radio"
              name={name}
              value={value}
              defaultChecked={value === defaultValue}
              onChange={onChange && (() => onChange(value))}
              className="mt-[3px] size-3.5 shrink-0 accent-accent-solid"
            />
            <span className="grid">
              <span className="font-medium">{label}</span>
              <span className="text-muted text-xs">{hint}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
