import { Copy, Eye, EyeOff } from 'lucide-preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { attempt, sayCopied } from '../actions';
import { call } from '../api';
import { Button } from '../ui/Button';

const REVEAL_MS = 20_000;

export function SecretValue({
  id,
  secret,
  label,
}: {
  id: string;
  secret: 'refreshToken' | 'clientSecret';
  label: string;
}) {
  // The secret goes straight into this element and never into state.
  const output = useRef<HTMLElement>(null);
  const [revealed, setRevealed] = useState(false);

  function display(text: string) {
    if (output.current) output.current.textContent = text;
    setRevealed(text !== '');
  }
  const hide = () => display('');

  useEffect(() => {
    if (!revealed) return undefined;
    const timer = setTimeout(hide, REVEAL_MS);
    return () => clearTimeout(timer);
  }, [revealed]);

  const name = label.toLowerCase();
  return (
    <span class="secret">
      <code ref={output} hidden={!revealed} />
      {!revealed && (
        <span class="mask" role="img" aria-label="Hidden">
          ••••••••••••••••
        </span>
      )}
      <Button
        icon={revealed ? EyeOff : Eye}
        label={`${revealed ? 'Hide' : 'Reveal'} ${name}`}
        onClick={() => (revealed ? hide() : void attempt(call('revealSecret', { id, secret }).then(display)))}
      />
      <Button
        icon={Copy}
        label={`Copy ${name}`}
        onClick={() => void attempt(call('copySecret', { id, secret }).then(() => sayCopied(label)))}
      />
    </span>
  );
}
