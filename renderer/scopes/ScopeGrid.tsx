import { Check } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { describeScopes, rightsInWords, rowFor, type ResourceRow, type Section } from '../../core/scopes/describe';
import { RIGHTS } from '../../core/scopes/grammar';
import { Granted } from '../../core/scopes/granted';
import { Button } from '../ui/Button';

export const BroadTag = () => <span class="tag warn">Broad</span>;

/** Resources by rights. The token's grid and the builder's picker differ only in their rows. */
export function RightsTable({ sections, row }: { sections: Section[]; row: (row: ResourceRow) => ComponentChildren }) {
  return (
    <table class="rights">
      <thead>
        <tr>
          <th scope="col">Resource</th>
          {RIGHTS.map((right) => (
            <th key={right} scope="col">
              {right.charAt(0) + right.slice(1).toLowerCase()}
            </th>
          ))}
        </tr>
      </thead>
      {sections.map(({ title, rows }) => (
        <tbody key={title}>
          <tr>
            <th scope="rowgroup" colSpan={RIGHTS.length + 1}>
              {title}
            </th>
          </tr>
          {rows.map(row)}
        </tbody>
      ))}
    </table>
  );
}

function Marks({ row }: { row: ResourceRow }) {
  return RIGHTS.map((right) => {
    const direct = row.direct.includes(right);
    if (!direct && !row.inherited.includes(right)) return <td key={right} class="none" aria-label="no" />;
    return (
      <td key={right} aria-label={direct ? 'yes' : 'yes, through a wider scope'}>
        <Check size={15} strokeWidth={direct ? 2.6 : 1.6} class={direct ? undefined : 'idle'} aria-hidden="true" />
      </td>
    );
  });
}

function GrantedRow({ row, granted }: { row: ResourceRow; granted: Granted }) {
  const [expanded, setExpanded] = useState(false);
  return (
    <>
      <tr>
        <th scope="row">
          <div class="cluster">
            <span>
              {row.label} <span class="muted">· {rightsInWords(granted.on(row.resource))}</span>
            </span>
            {row.broad && <BroadTag />}
            {row.covered.length > 0 && (
              <Button look="link" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
                {expanded ? 'Hide' : 'Show'} what it covers
              </Button>
            )}
          </div>
          <code>{row.scopes.join(', ')}</code>
        </th>
        <Marks row={row} />
      </tr>
      {expanded &&
        row.covered.map((resource) => {
          const covered = rowFor(resource, granted);
          return (
            <tr key={resource} class="covered">
              <th scope="row">{covered.label}</th>
              <Marks row={covered} />
            </tr>
          );
        })}
    </>
  );
}

export function ScopeGrid({ scopes }: { scopes: string[] }) {
  return useMemo(() => {
    const { sections, others } = describeScopes(scopes);
    const granted = new Granted(scopes);
    return (
      <>
        {sections.length > 0 && (
          <RightsTable
            sections={sections}
            row={(row) => <GrantedRow key={row.resource} row={row} granted={granted} />}
          />
        )}
        {others.length > 0 && (
          <ul class="chips" aria-label="Other scopes">
            {others.map((scope) => (
              <li key={scope}>{scope}</li>
            ))}
          </ul>
        )}
      </>
    );
  }, [scopes.join()]);
}
