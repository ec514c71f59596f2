import assert from 'node:assert/strict';
import { createApi } from './api/index.js';

export default async function (baseUrl: string): Promise<void> {
  const { stations, trips, bookings, payments } = createApi({ baseUrl, auth: { OAuth2: 'token' } });
  const id = 'efdbb9d1-02c2-4bc3-afb7-6788d8782b1e';
  const journey = { origin: id, destination: id, date: '2026-02-01T09:00:00+01:00', dogs: true };
  const source = {
    object: 'bank_account',
    name: 'A Traveller',
    number: '00012345',
    account_type: 'individual',
    bank_name: 'A Bank',
    country: 'gb',
  } as const;

  // Every operation. A refusal rejects.
  assert((await stations.getStations()).data?.length);
  assert((await trips.getTrips(journey)).data?.length);
  assert((await bookings.getBookings()).data?.length);
  assert((await bookings.createBooking({ requestBody: { trip_id: id, has_dog: true } })).id);
  assert((await bookings.getBooking({ bookingId: id })).id);
  const requestBody = { amount: 49.99, currency: 'gbp', source } as const;
  assert((await payments.createBookingPayment({ bookingId: id, requestBody })).id);
  assert.equal(await bookings.deleteBooking({ bookingId: id }), undefined);

  // The judge does refuse what is wrong.
  await assert.rejects(trips.getTrips({ ...journey, date: 'tomorrow' }), /400/);
  await assert.rejects(createApi({ baseUrl }).stations.getStations(), /401/);
}
