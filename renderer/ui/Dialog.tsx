import type { ComponentChildren, Ref } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Task } from '../api';
import { Button } from './Button';
import { FoldingProblemBox } from './Callout';

interface Props {
  title: string;
  children: ComponentChildren;
  onClose: () => void;
  /** For the button, where it does more than Escape. */
  onCancel?: () => void;
  formRef?: Ref<HTMLFormElement>;
  size?: 'small' | 'medium' | 'wide' | 'large';
  /** Its failure shows above the buttons, and the dialog cannot be canceled while it runs. */
  task?: Task;
  /** For a task that can be abandoned. */
  interruptible?: boolean;
  remedy?: ComponentChildren;
  submit?: { label: string; look?: 'primary' | 'danger'; run: (form: HTMLFormElement) => void };
  closeLabel?: string;
  /** Buttons after the one that closes, which then has the focus. */
  choices?: ComponentChildren;
  /** The field to start in, if not the first. */
  initialField?: string;
  /** Goes at the start of the row of buttons. */
  aside?: ComponentChildren;
}

export function Dialog({
  title,
  children,
  onClose,
  onCancel = onClose,
  formRef,
  size = 'small',
  task,
  interruptible,
  remedy,
  submit,
  closeLabel = submit ? 'Cancel' : 'Done',
  choices,
  initialField,
  aside,
}: Props) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const opener = document.activeElement;
    const dialog = element.current;
    dialog?.showModal();
    // Left to itself, the browser would focus a body that scrolls.
    const find = (selector: string) => dialog?.querySelector<HTMLElement>(selector);
    const first = find(`[name="${initialField}"], [autofocus]`) ?? find('input, select, button');
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  const faultyField = task?.problem?.field;
  useLayoutEffect(() => {
    if (faultyField) element.current?.querySelector<HTMLElement>(`[name="${faultyField}"]`)?.focus();
    // In a very small window the whole dialog scrolls, and the message may be out of sight.
    if (task?.problem) element.current?.querySelector('.dialog-foot')?.scrollIntoView({ block: 'nearest' });
  }, [faultyField, task?.problem]);

  const locked = Boolean(task?.busy) && !interruptible;

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    event.stopPropagation();
    if (!locked) onClose();
  }

  // The event also comes, late, for a dialog that another has replaced.
  function onNativeClose(event: Event) {
    if ((event.target as HTMLElement).isConnected) onClose();
  }

  function onSubmit(event: SubmitEvent & { currentTarget: HTMLFormElement }) {
    event.preventDefault();
    submit?.run(event.currentTarget);
  }

  return (
    <dialog ref={element} class={size} aria-labelledby={titleId} onKeyDown={onKeyDown} onClose={onNativeClose}>
      <form ref={formRef} onSubmit={onSubmit} noValidate>
        <h2 id={titleId}>{title}</h2>
        <div class="dialog-body stack">{children}</div>
        <div class="dialog-foot stack">
          <FoldingProblemBox problem={task?.problem ?? null} actions={remedy} />
          <div class="cluster">
            <span class="grow">{aside}</span>
            <Button onClick={onCancel} disabled={locked && submit !== undefined} autofocus={submit?.look === 'danger'}>
              {closeLabel}
            </Button>
            {choices}
            {submit && (
              <Button type="submit" look={submit.look ?? 'primary'} busy={task?.busy}>
                {submit.label}
              </Button>
            )}
          </div>
        </div>
      </form>
    </dialog>
  );
}

export function fieldValue(form: HTMLFormElement, name: string): string {
  const value = new FormData(form).get(name);
  return typeof value === 'string' ? value : '';
}
