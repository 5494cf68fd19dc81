// Everything that the list does not need. It loads one frame later.
export { TokenDetail } from '../detail/TokenDetail';
export { Dialogs } from './Dialogs';
export { ApprovalPrompt } from '../access-control/ApprovalPrompt';
export { isPastedError, openExplain } from '../explain/pasted-error';
export { FilterBar } from '../list/FilterBar';
export { ContextMenu } from '../list/ContextMenu';
export { SelectionPane } from '../list/SelectionPane';
export { SortChoice } from '../list/SortChoice';
export { SignInWait } from '../add/SignInWait';
export { ProxyLoginPrompt } from '../proxy-login/ProxyLoginPrompt';
