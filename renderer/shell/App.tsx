import { useMemo } from 'preact/hooks';
import type { AppState } from '../../core/ipc';
import { TokenDetail } from '../detail/TokenDetail';
import { Sidebar } from '../list/Sidebar';
import { appState, index, matches, search, selected } from '../state';
import { useStore } from '../store';
import { Button } from '../ui/Button';
import { AlertBanners, ModeBanner } from './Banners';
import { Dialogs } from './Dialogs';
import { KeychainTrouble, ProfileTrouble } from './StorageTrouble';
import { Toast } from './Toast';
import { Welcome } from './Welcome';

function NoMatches() {
  return (
    <div class="screen">
      <h1>No token matches</h1>
      <p class="muted">Search looks at names, data centers, client IDs and scopes.</p>
      <Button onClick={() => search('')}>Show all</Button>
    </div>
  );
}

function Pane({ app: { alerts, platform } }: { app: AppState }) {
  const token = useStore(selected);
  const detail = useMemo(() => token && <TokenDetail key={token.id} token={token} />, [token]);
  if (alerts.blocked) return <ProfileTrouble problem={alerts.blocked} />;
  if (alerts.keychain) return <KeychainTrouble platform={platform} />;
  return detail ?? (index.size === 0 ? <Welcome /> : <NoMatches />);
}

function Workspace() {
  const app = useStore(appState);
  useStore(matches);
  return (
    <>
      <ModeBanner mode={app.mode} />
      <div class="panes">
        {index.size > 0 && <Sidebar />}
        <main>
          <AlertBanners alerts={app.alerts} />
          <Pane app={app} />
        </main>
      </div>
    </>
  );
}

export const App = () => (
  <>
    <Workspace />
    <Dialogs />
    <Toast />
  </>
);
