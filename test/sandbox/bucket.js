/** A rate limit with a fixed window. */
export class Bucket {
  used = 0;
  resetAt = 0;

  constructor(limit, windowMs, now) {
    Object.assign(this, { limit, windowMs, now });
  }

  /** Leaves `remaining` calls until the window ends, `forMs` from now. */
  leave(remaining, forMs = this.windowMs) {
    this.used = this.limit - remaining;
    this.resetAt = this.now() + forMs;
  }

  take() {
    if (this.now() >= this.resetAt) this.leave(this.limit);
    const isAllowed = this.used < this.limit;
    if (isAllowed) this.used++;
    const headers = {
      "x-ratelimit-limit": `${this.limit}`,
      "x-ratelimit-remaining": `${this.limit - this.used}`,
      "x-ratelimit-reset": `${Math.ceil(this.resetAt / 1000)}`,
    };
    return { isAllowed, headers };
  }
}

export function withHeaders(response, headers) {
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value);
  return response;
}
