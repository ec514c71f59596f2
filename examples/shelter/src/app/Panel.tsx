import { Intake } from '../intake/Intake.js';
import { PetPage } from '../pet/PetPage.js';
import { LoginContainer } from '../session/Login.js';
import { StaffOnly } from '../session/StaffOnly.js';
import { Empty } from '../common/states.js';
import { links, useRoute } from './route.js';

export function Panel() {
  const route = useRoute();
  if (route.page === 'home') {
    return (
      <aside className="panel resting">
        <Empty title="Come and say hello">Choose a pet to hear their story.</Empty>
      </aside>
    );
  }
  return (
    <aside className="panel">
      <a className="close" href={links.home} aria-label="Close">
        ×
      </a>
      {route.page === 'pet' && <PetPage key={route.petId} petId={route.petId} />}
      {route.page === 'login' && <LoginContainer returnTo={route.returnTo} />}
      {route.page === 'intake' && (
        <section className="sheet">
          <h2>Take in a pet</h2>
          <StaffOnly to="take in a pet">
            <Intake />
          </StaffOnly>
        </section>
      )}
    </aside>
  );
}
