/** GitHub's rate limit, whose window is fixed. */
export class Bucket {
  /** When each request that counts stops counting, the soonest first. */
  expiries = [];

  constructor(limit, windowMs, now) {
    Object.assign(this, { limit, windowMs, now });
  }

  get used() {
    this.expiries = this.expiries.filter((time) => time > this.now());
    return this.expiries.length;
  }

  get resetAt() {
    return this.expiries[0];
  }

  /** Leaves `remaining` calls until `forMs` from now. */
  leave(remaining, forMs = this.windowMs) {
    this.expiries = Array(this.limit - remaining).fill(this.now() + forMs);
  }

  nextExpiry() {
    return this.resetAt ?? this.now() + this.windowMs;
  }

  take() {
    const isAllowed = this.used < this.limit;
    if (isAllowed) this.expiries.push(this.nextExpiry());
    const headers = {
      "x-ratelimit-limit": `${this.limit}`,
      "x-ratelimit-remaining": `${this.limit - this.expiries.length}`,
      "x-ratelimit-reset": `${Math.ceil(this.resetAt / 1000)}`,
    };
    return { isAllowed, headers };
  }
}

/** The archive's and Bitbucket's: each request counts for one window, so a reset frees one place. */
export class SlidingBucket extends Bucket {
  nextExpiry() {
    return this.now() + this.windowMs;
  }
}

export function withHeaders(response, headers) {
  for (const [name, value] of Object.entries(headers)) response.headers.set(name, value);
  return response;
}
