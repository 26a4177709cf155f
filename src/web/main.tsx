import { render } from 'preact';
import { App } from './components/app.js';
import { keepForOffline } from './offline.js';
import { suggestDiameters, task } from './state/forms.js';
import { recallAsNeeded } from './state/kept.js';
import { STARTS } from './state/starts.js';
import { readUrl } from './state/url.js';
import './styles/base.css';
import './styles/page.css';
import './styles/controls.css';
import './styles/panels.css';
import './styles/stage.css';

const namesTask = readUrl();
suggestDiameters();
recallAsNeeded();
render(<App />, document.getElementById('app') as HTMLElement);
// A link that differs only after the # loads nothing by itself.
addEventListener('hashchange', () => location.reload());
if (namesTask) STARTS[task.value]();
// By then a run that was asked for has begun.
if (import.meta.env.PROD) setTimeout(keepForOffline);
