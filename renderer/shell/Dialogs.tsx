import { AddScopesDialog } from '../add/AddScopesDialog';
import { AddTokenDialog } from '../add/AddTokenDialog';
import { CompareDialog } from '../add/CompareDialog';
import { BackupDialog } from '../backup/BackupDialog';
import { RestoreDialog } from '../backup/RestoreDialog';
import { ClientSecretDialog, MoveDialog, RemoveDialog, RenameDialog, RevokeDialog } from '../detail/token-dialogs';
import { ExportDialog } from '../detail/ExportDialog';
import { OrganizationDialog } from '../detail/OrganizationDialog';
import { ActivityDialog } from '../access-control/ActivityDialog';
import { ExplainDialog } from '../explain/ExplainDialog';
import { ImportDialog } from '../import/ImportDialog';
import { RemoveSeveralDialog } from '../list/RemoveSeveralDialog';
import { TestAllDialog } from '../list/TestAllDialog';
import { AllLoansDialog } from '../loans/AllLoansDialog';
import { LendDialog } from '../loans/LendDialog';
import { LoanDialogs } from '../loans/LoanDialogs';
import { McpEntryDialog } from '../loans/McpEntryDialog';
import { ScopeBuilder } from '../scopes/ScopeBuilder';
import { SettingsDialog } from '../settings/SettingsDialog';
import { closeDialog, dialog } from '../state';
import { useStore } from '../store';

const TOKEN_DIALOGS = {
  rename: RenameDialog,
  revoke: RevokeDialog,
  remove: RemoveDialog,
  secret: ClientSecretDialog,
  export: ExportDialog,
  move: MoveDialog,
  lend: LendDialog,
};

export function Dialogs() {
  const open = useStore(dialog);
  if (!open) return null;
  switch (open.kind) {
    case 'add':
      return <AddTokenDialog initialScopes={open.scopes} />;
    case 'reconnect':
      return <AddTokenDialog reconnects={open.token} initialScopes={open.scopes} />;
    case 'add-scopes':
      // A lone access token has no client to ask with.
      return open.token.clientId ? (
        <AddScopesDialog token={open.token} initial={open.scopes} />
      ) : (
        <AddTokenDialog
          reconnects={open.token}
          initialScopes={[...open.token.scopes, open.scopes].filter(Boolean).join()}
        />
      );
    case 'build':
      return <ScopeBuilder onClose={closeDialog} onUse={(scopes) => dialog.set({ kind: 'add', scopes })} />;
    case 'import':
      return <ImportDialog preview={open.preview} problem={open.problem} progress={open.progress} />;
    case 'organization':
      return <OrganizationDialog token={open.token} productId={open.product} />;
    case 'activity':
      return <ActivityDialog />;
    case 'test-all':
      return <TestAllDialog tokens={open.tokens} />;
    case 'compare':
      return <CompareDialog newId={open.newId} form={open.form} />;
    case 'backup':
      return <BackupDialog preselected={open.tokens} />;
    case 'remove-several':
      return <RemoveSeveralDialog tokens={open.tokens} />;
    case 'explain':
      return <ExplainDialog initialTokenId={open.tokenId} />;
    case 'all-loans':
      return <AllLoansDialog />;
    case 'set-up-loan':
    case 'extend-loan':
    case 'new-loan-credentials':
    case 'end-loan':
      return <LoanDialogs open={open} />;
    case 'mcp-entry':
      return <McpEntryDialog token={open.token} limits={open.limits} timedLoanId={open.timedLoanId} />;
    case 'restore':
      return <RestoreDialog />;
    case 'settings':
      return <SettingsDialog />;
    default: {
      const TokenDialog = TOKEN_DIALOGS[open.kind];
      return <TokenDialog token={open.token} />;
    }
  }
}
