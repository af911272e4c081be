interface Props {
  title: string;
  tagline: string | undefined;
  /** What keeps the whole page from working. */
  trouble: string | undefined;
}

export function PageHead({ title, tagline, trouble }: Props) {
  return (
    <>
      <header>
        <img src="icons/128.png" alt="" />
        <div>
          <h1>{title}</h1>
          {tagline && <p class="muted">{tagline}</p>}
        </div>
      </header>
      {trouble && (
        <p role="alert" class="card alert">
          {trouble}
        </p>
      )}
    </>
  );
}
