import type { ReactNode } from 'react';
import './states.css';

export function Loading({ children }: { children: ReactNode }) {
  return (
    <p className="loading quiet" role="status">
      {children}
    </p>
  );
}

export function Empty({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="empty">
      <img src="/paw.svg" alt="" />
      <h2>{title}</h2>
      <p className="quiet">{children}</p>
    </div>
  );
}

export function Problem({ onRetry, children }: { onRetry?: () => void; children: ReactNode }) {
  return (
    <div className="problem" role="alert">
      <p>{children}</p>
      {onRetry && <button onClick={() => onRetry()}>Try again</button>}
    </div>
  );
}
