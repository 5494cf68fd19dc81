import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { toProblem, type Problem } from '../../core/errors';
import { explain, NO_CAUSE } from '../../core/explain/explain';
import type { Cause } from '../../core/explain/types';
import { closeDialog, index } from '../state';
import { Callout, ProblemBox } from '../ui/Callout';
import { Dialog } from '../ui/Dialog';
import { Field, SelectField } from '../ui/fields';
import { asChosen, Causes } from './Causes';
import { takeWaitingText } from './pasted-error';

interface Finding {
  /** Null while the field is empty. */
  causes: Cause[] | null;
  problem: Problem | null;
}

function find(text: string, tokenId: string): Finding {
  const token = index.find(tokenId);
  try {
    return { causes: text.trim() ? explain(text, token ? asChosen(token) : null) : null, problem: null };
  } catch (error) {
    return { causes: null, problem: toProblem(error) };
  }
}

export function ExplainDialog({ initialTokenId = '' }: { initialTokenId?: string }) {
  const field = useRef<HTMLTextAreaElement>(null);
  const [tokenId, setTokenId] = useState(initialTokenId);
  const [{ causes, problem }, setFinding] = useState<Finding>({ causes: null, problem: null });
  const update = () => setFinding(find(field.current?.value ?? '', tokenId));

  useLayoutEffect(() => {
    if (field.current) field.current.value = takeWaitingText();
  }, []);
  useLayoutEffect(update, [tokenId]);

  return (
    <Dialog
      title="Explain an error"
      size="medium"
      initialField="error"
      onClose={closeDialog}
      aside={<span class="muted">Nothing that you paste is sent or saved.</span>}
    >
      <Field
        label="Error"
        hint="Paste a reply, a log line or a code. With the request’s URL, the answer is more exact."
      >
        {(wiring) => <textarea {...wiring} ref={field} name="error" class="mono" onInput={update} />}
      </Field>
      {index.size > 0 && (
        <SelectField
          label="Token"
          hint="If one of yours got the error, its scopes, data center and organization are checked too."
          value={tokenId}
          options={[['', 'None of these'], ...index.all.map(({ id, name }) => [id, name] as const)]}
          onChange={setTokenId}
        />
      )}
      <ProblemBox problem={problem} />
      {causes?.length === 0 && (
        <Callout tone="info" title={NO_CAUSE.message}>
          {NO_CAUSE.next}
        </Callout>
      )}
      {causes && causes.length > 0 && <Causes causes={causes} token={index.find(tokenId)} />}
    </Dialog>
  );
}
