// Keeps what was typed in a form that closed before it was sent or canceled. It lives in the page's memory alone.
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { appState } from '../state';

interface Draft {
  /** Secrets stay where they were typed: in the fields of the closed form, which is no longer in the page. */
  form: HTMLFormElement;
  state: unknown;
}

const drafts = new Map<string, Draft>();

const namedInputs = (form: HTMLFormElement) => [...form.querySelectorAll<HTMLInputElement>('input[name]')];

function emptySecrets(form: HTMLFormElement): void {
  for (const input of form.querySelectorAll<HTMLInputElement>('input[data-secret]')) input.value = '';
}

function copyFields(from: HTMLFormElement, to: HTMLFormElement): void {
  const earlier = new Map(namedInputs(from).map((input) => [input.name, input]));
  for (const input of namedInputs(to)) {
    const { value, checked } = earlier.get(input.name) ?? input;
    if (input.type === 'checkbox') input.checked = checked;
    else input.value = value;
  }
}

appState.subscribe(() => {
  if (appState.value.locked) for (const { form } of drafts.values()) emptySecrets(form);
});

/** A form's state, which comes back, with its fields, when a form with the same key is opened again. */
export function useDraft<State>(key: string, initial: () => State, overrides: Partial<State> = {}) {
  const [earlier] = useState(() => drafts.get(key));
  const [fresh] = useState(initial);
  const [state, setState] = useState<State>({ ...((earlier?.state as State | undefined) ?? fresh), ...overrides });
  const formRef = useRef<HTMLFormElement>(null);
  const latest = useRef({ state, isFinished: false });
  latest.current.state = state;

  useLayoutEffect(() => {
    const form = formRef.current;
    if (!form) return undefined;
    if (earlier) copyFields(earlier.form, form);
    drafts.delete(key);
    return () => {
      const isTypedIn = namedInputs(form).some((input) => input.value !== input.defaultValue);
      const isChanged = JSON.stringify(latest.current.state) !== JSON.stringify(fresh);
      if (latest.current.isFinished || !(isTypedIn || isChanged)) return;
      if (appState.value.locked) emptySecrets(form);
      drafts.set(key, { form, state: latest.current.state });
    };
  }, []);

  return {
    formRef,
    state,
    wasRestored: earlier !== undefined,
    change: (changes: Partial<State>) => setState((before) => ({ ...before, ...changes })),
    /** For a form that was sent or canceled. */
    discard: () => {
      latest.current.isFinished = true;
      drafts.delete(key);
    },
  };
}
