import { createRoot } from 'react-dom/client';
import { resumeSession } from './api/auth-provider.ts';
import { App } from './shell/App.tsx';
import './styles/base.css';
import './styles/frame.css';
import './styles/form.css';
import './styles/payroll.css';
import './styles/print.css';

resumeSession().then(() => createRoot(document.getElementById('root') as HTMLElement).render(<App />));
