import type { ComponentChildren } from 'preact';

/** One step of the Add token form: what to do at Zoho, beside the fields for it. */
export function Step({ guide, children }: { guide: ComponentChildren; children: ComponentChildren }) {
  return (
    <li>
      <p class="hint">{guide}</p>
      <div class="stack">{children}</div>
    </li>
  );
}
