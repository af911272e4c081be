import type { ButtonHTMLAttributes, ComponentChildren } from "preact";
import type { State } from "../../engine/verdict/status.ts";
import { LOOKS } from "../../words/looks.ts";

interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "onClick"> {
  onPress(): unknown;
}

/** The page shares our DOM and can dispatch clicks in it. Only the user's own act. */
export function Button({ onPress, ...attributes }: ButtonProps) {
  return <button type="button" class="button" {...attributes} onClick={(event) => event.isTrusted && onPress()} />;
}

interface LinkProps {
  href: string;
  class?: string;
  "data-action"?: string;
  "aria-label"?: string;
  children: ComponentChildren;
}

export function Link({ children, ...attributes }: LinkProps) {
  return (
    <a {...attributes} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

export function Glyph({ outline }: { outline: string }) {
  return (
    <svg class="glyph" viewBox="0 0 24 24" aria-hidden="true">
      <path d={outline} />
    </svg>
  );
}

export function Disc({ state }: { state: State }) {
  const { glyph, fill, ink } = LOOKS[state];
  return (
    <span class="disc" data-look={state} style={{ "--fill": fill, "--ink": ink }}>
      <Glyph outline={glyph} />
    </span>
  );
}

interface ChoicesProps<Value> {
  label: string;
  look: string;
  choices: { value: Value; name: string }[];
  chosen: Value;
  onChoose(value: Value): void;
}

export function Choices<Value>({ label, look, choices, chosen, onChoose }: ChoicesProps<Value>) {
  return (
    <fieldset class={`choices ${look}`} aria-label={label}>
      {choices.map(({ value, name }) => (
        <Button key={name} class="choice" aria-pressed={value === chosen} onPress={() => onChoose(value)}>
          {name}
        </Button>
      ))}
    </fieldset>
  );
}
