import { Eye, EyeOff, Search } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useId, useState } from 'preact/hooks';
import { isRegion, REGION_CODES, regionLabel, type Region } from '../../core/zoho/regions';
import { cleanPasted } from '../../core/text/clean';
import { Button } from './Button';

interface Labeled {
  label: string;
  hint?: ComponentChildren;
  /** Goes at the far end of the label's line. */
  aside?: ComponentChildren;
}

type Wiring = { id: string; 'aria-describedby': string | undefined };

export function Field({ label, hint, aside, children }: Labeled & { children: (wiring: Wiring) => ComponentChildren }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children({ id, 'aria-describedby': hint ? `${id}-hint` : undefined })}
      {aside && <span class="field-aside">{aside}</span>}
      {hint && (
        <p id={`${id}-hint`} class="hint">
          {hint}
        </p>
      )}
    </div>
  );
}

interface TextProps extends Labeled {
  name: string;
  placeholder?: string;
  initial?: string;
  /** `id` and `secret` lose what pasting adds, and `secret` is masked. `passphrase` is masked and stays as typed. */
  kind?: 'text' | 'id' | 'secret' | 'passphrase';
  onChange?: (value: string) => void;
}

/** The value stays in the element until the form is sent, so that a secret is never part of the page's state. */
export function TextField({ name, placeholder, initial, kind = 'text', onChange, ...labeled }: TextProps) {
  const [shown, setShown] = useState(false);
  const masked = kind === 'secret' || kind === 'passphrase';
  const verbatim = kind === 'text' || kind === 'passphrase';
  function tidy({ currentTarget: input }: { currentTarget: HTMLInputElement }) {
    if (!verbatim) input.value = cleanPasted(input.value);
    onChange?.(input.value);
  }
  // Left to itself, the field would turn a line break within a pasted token into a space.
  function closeUpLines(event: (InputEvent | ClipboardEvent) & { currentTarget: HTMLInputElement }) {
    const input = event.currentTarget;
    const data = 'clipboardData' in event ? event.clipboardData?.getData('text/plain') : event.data;
    if (verbatim || !data || !/[\r\n]/.test(data)) return;
    event.preventDefault();
    input.setRangeText(cleanPasted(data), input.selectionStart ?? 0, input.selectionEnd ?? 0, 'end');
    onChange?.(input.value);
  }
  return (
    <Field {...labeled}>
      {(wiring) => (
        <div class="input-box">
          <input
            {...wiring}
            name={name}
            {...(masked && !shown ? { type: 'password' } : { type: 'text' })}
            class={kind === 'text' ? undefined : 'mono'}
            defaultValue={initial}
            placeholder={placeholder}
            autocomplete="off"
            data-secret={masked || undefined}
            onBeforeInput={closeUpLines}
            onPaste={closeUpLines}
            onInput={(event) => onChange?.(event.currentTarget.value)}
            onBlur={tidy}
          />
          {masked && (
            <Button icon={shown ? EyeOff : Eye} label={shown ? 'Hide' : 'Show'} onClick={() => setShown(!shown)} />
          )}
        </div>
      )}
    </Field>
  );
}

interface SelectProps<T extends string> extends Labeled {
  name?: string;
  value: T;
  options: readonly (readonly [value: T, label: string])[];
  onChange: (value: T) => void;
}

export function SelectField<T extends string>({ name, value, options, onChange, ...labeled }: SelectProps<T>) {
  return (
    <Field {...labeled}>
      {(wiring) => (
        <select {...wiring} name={name} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
          {options.map(([option, label]) => (
            <option key={option} value={option}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** An empty value asks the user to choose. */
export function RegionField({
  value,
  onChange,
  among = REGION_CODES,
  ...rest
}: Omit<Labeled, 'label'> & { value: Region | ''; among?: readonly Region[]; onChange: (region: Region) => void }) {
  const options = [
    ...(value ? [] : [['', 'Choose…'] as const]),
    ...among.map((code) => [code, regionLabel(code)] as const),
  ];
  return (
    <SelectField
      label="Data center"
      name="region"
      value={value}
      options={options}
      onChange={(code) => isRegion(code) && onChange(code)}
      {...rest}
    />
  );
}

export function Switch({
  label,
  hint,
  checked,
  disabled,
  onChange,
}: Labeled & { checked: boolean; disabled?: boolean; onChange: (checked: boolean) => void }) {
  return (
    <div class="switch">
      <Field label={label} hint={hint}>
        {(wiring) => (
          <input
            {...wiring}
            type="checkbox"
            role="switch"
            checked={checked}
            disabled={disabled}
            onChange={(event) => onChange(event.currentTarget.checked)}
          />
        )}
      </Field>
    </div>
  );
}

export function CheckField({ name, ...labeled }: Labeled & { name: string }) {
  return (
    <div class="check">
      <Field {...labeled}>{(wiring) => <input {...wiring} type="checkbox" name={name} />}</Field>
    </div>
  );
}

interface SearchProps {
  id?: string;
  name?: string;
  label: string;
  value: string;
  onChange: (text: string) => void;
  onKeyDown: (event: KeyboardEvent) => void;
}

export function SearchBox({ label, onChange, onKeyDown, ...rest }: SearchProps) {
  function clearOnEscape(event: KeyboardEvent) {
    if (event.key !== 'Escape' || !rest.value) return onKeyDown(event);
    // Kept from a dialog around it, which would close.
    event.preventDefault();
    event.stopPropagation();
    onChange('');
  }
  return (
    <div class="input-box search">
      <Search size={15} aria-hidden="true" />
      <input
        type="search"
        onKeyDown={clearOnEscape}
        aria-label={label}
        placeholder={label}
        onInput={(event) => onChange(event.currentTarget.value)}
        {...rest}
      />
    </div>
  );
}
