import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';

/** What RTK Query's generated code adds its endpoints to. */
export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api' }),
  endpoints: () => ({}),
});
