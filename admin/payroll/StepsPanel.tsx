import type { ReactElement, ReactNode } from 'react';
import { Link } from 'react-router';
import { Notice } from '../common/Findings.tsx';
import type { Advice, Step } from './steps.ts';

const Advised = ({ text, link }: Advice): ReactElement => (
  <>
    {text} {link && <Link to={link.to}>{link.title}</Link>}
  </>
);

const STATES = { done: 'Done', blocked: 'Blocked', next: 'Next', later: 'Later' };

/** `working` takes the place of the advice while a job runs. */
export function StepsPanel({ steps, working }: { steps: Step[]; working: ReactNode }): ReactElement {
  const next = steps.find((step) => !step.done);
  const blockers = steps.flatMap((step) => step.blockers);
  const stateOf = (step: Step): keyof typeof STATES =>
    step.blockers.length > 0 ? 'blocked' : step.done ? 'done' : step === next ? 'next' : 'later';
  const finished: Advice = {
    text: 'This payroll is complete.',
    link: { to: '/schedules/create', title: 'Initialize the next schedule' },
  };
  return (
    <section className="panel panel-body stack" aria-label="Steps">
      <ol className="steps">
        {steps.map((step, at) => (
          <li key={step.title} data-state={stateOf(step)} aria-current={step === next ? 'step' : undefined}>
            <span className="step-mark" role="img" aria-label={STATES[stateOf(step)]}>
              {stateOf(step) === 'blocked' ? '!' : !step.done && at + 1}
            </span>
            {step.to ? <Link to={step.to}>{step.title}</Link> : <strong>{step.title}</strong>}
            <small className="muted">{step.note}</small>
          </li>
        ))}
      </ol>
      {working ||
        (blockers.length > 0 ? (
          <Notice tone="warn">
            {blockers.map((one) => (
              <p key={one.text}>
                <Advised {...one} />
              </p>
            ))}
          </Notice>
        ) : (
          <p className="step-advice" role="status">
            {next && <strong>Next: </strong>}
            <Advised {...(next?.next ?? finished)} />
          </p>
        ))}
    </section>
  );
}
