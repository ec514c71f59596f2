/** A media type without its parameters, such as `charset`. */
export const essence = (mediaType: string): string => mediaType.split(';')[0]!.trim().toLowerCase();
