import type { ReactElement } from 'react';

/** A line's arithmetic, one step under another. */
export const Explanation = ({ text }: { text: string }): ReactElement => (
  <ol className="steps-of" aria-label="How it was figured">
    {[...text.split('\n').entries()].map(([at, step]) => (
      <li key={at}>{step}</li>
    ))}
  </ol>
);
