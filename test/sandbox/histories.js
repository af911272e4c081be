// Random pasts for a few repositories, in real git, and links to what they have had.
import { DAY, HOUR } from "./sandbox.js";

const FORGES = [
  { base: "https://github.com", tree: "tree", file: "blob", commit: "commit" },
  { base: "https://github.com", tree: "tree", file: "blob", commit: "commit" },
  { base: "https://gitlab.com", tree: "-/tree", file: "-/blob", commit: "-/commit" },
  { base: "https://codeberg.org", tree: "src", file: "src", commit: "commit" },
];
const REPOSITORIES = 5;
const EVENTS = 45;

/** The same choices for the same seed. */
export function chanceOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const below = (count) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  return {
    below,
    pick: (items) => items[below(items.length)],
    shuffled: (items) =>
      items
        .map((item) => [below(2 ** 30), item])
        .sort(([left], [right]) => left - right)
        .map(([, item]) => item),
  };
}

/** Each link comes with `page`, the address at which the forge would show it today, and some with `fields` to cite it with. */
export function addHistories(sandbox, { below, pick }) {
  const { archive } = sandbox;
  const repositories = [];
  let serial = 0;

  function add(parent) {
    const forge = parent?.forge ?? pick(FORGES);
    const url = `${forge.base}/Lab${++serial}/Tool`;
    const project = parent ? sandbox.addFork(parent.project, url) : sandbox.addProject(url);
    const inherited = { names: new Set(parent?.names), commits: [...(parent?.commits ?? [project.head])] };
    repositories.push({ forge, project, parent, urls: [url], ...inherited });
    if (below(4) > 0) archive.visit(project);
  }
  const refsOf = ({ project }, prefix) =>
    project.git.refs().filter(({ name }) => name.startsWith(prefix) && !name.endsWith("/main"));
  const push = (repository, branch) =>
    repository.commits.push(repository.project.push({ [`f${below(2)}.c`]: `${++serial}` }, branch));
  function tag({ project, names, commits }, name) {
    project.tag(name, { annotated: below(2) === 0, at: pick(["main", pick(commits)]) });
    names.add(name);
  }
  function remove(repository, prefix) {
    const ref = pick(refsOf(repository, prefix));
    if (ref) repository.project.git.deleteRef(ref.name);
    repository.project.record("push");
  }
  const visit = ({ project }) => archive.visit(project);

  const events = [
    visit,
    visit,
    visit,
    (repository) => push(repository, "main"),
    (repository) => push(repository, "main"),
    (repository) => tag(repository, `v${++serial}`),
    (repository) => tag(repository, `v${++serial}`),
    function moveTag(repository) {
      const ref = pick(refsOf(repository, "refs/tags/"));
      if (ref) tag(repository, ref.name.slice("refs/tags/".length));
    },
    function pushToBranch(repository) {
      const name = pick(["next", "fix/carry"]);
      push(repository, name);
      repository.names.add(name);
    },
    (repository) => remove(repository, pick(["refs/heads/", "refs/tags/"])),
    function forcePush(repository) {
      repository.project.git.setRef("refs/heads/main", pick(repository.commits));
      repository.project.record("push");
      if (below(2) === 0) push(repository, "main");
    },
    function pullAndPush(repository) {
      const { project } = repository;
      project.git.commit({ "local.c": `${++serial}` }, "laptop");
      push(repository, "main");
      const message = `Merge branch 'main' of ${project.url}`;
      const merge = project.git.commit({}, "laptop", { merges: project.head, message });
      project.git.setRef("refs/heads/main", merge);
      project.git.deleteRef("refs/heads/laptop");
      repository.commits.push(merge);
    },
    function tagPackages(repository) {
      const number = `${++serial}.0`;
      for (const name of ["", "toolkit-"]) tag(repository, `${name}v${number}`);
      repository.numbers = [...(repository.numbers ?? []), number];
    },
    function recreate(repository) {
      const { project, urls } = repository;
      if (urls.length > 1 || below(2) === 0) return;
      project.site.remove(project);
      const stranger = sandbox.addProject(project.url, {
        files: { "ad.html": `${++serial}` },
        createdAt: sandbox.now(),
      });
      Object.assign(repository, { project: stranger, parent: undefined, commits: [stranger.head], numbers: [] });
    },
    function openPullRequest({ project }) {
      project.git.setRef(`refs/pull/${++serial}/head`);
      project.record("push");
    },
    (repository) => repositories.length < 2 * REPOSITORIES && add(repository),
    function syncWithParent({ project, parent, names, commits }) {
      if (!parent) return;
      project.git.change(["fetch", "--quiet", "--force", parent.project.git.folder, "refs/*:refs/*"]);
      project.record("push");
      for (const name of parent.names) names.add(name);
      commits.push(project.git.find("main"));
    },
    function rename({ project, urls }) {
      project.site.rename(project, `Lab${++serial}/Renamed`);
      urls.push(project.url);
    },
    function visitTwin({ project }) {
      archive.visit(project, { origin: project.origin === project.url ? `${project.url}.git` : project.url });
    },
    ({ project }) => archive.visit(project, { status: pick(["failed", "partial", "not_found", "ongoing"]) }),
  ];

  for (let count = 0; count < REPOSITORIES; count++) add();
  for (let count = 0; count < EVENTS; count++) {
    sandbox.skip(HOUR / 2 + below(3) * DAY);
    pick(events)(pick(repositories));
  }
  // No visit may turn from running to hung between one look at it and the next.
  sandbox.skip(2 * DAY);

  return repositories.flatMap(({ forge, project, urls, names, commits, numbers = [] }) => {
    const name = () => pick([...names, ...names, "main", "master", "v0", "lost"]);
    const rests = [
      "",
      `/${forge.tree}/${name()}`,
      `/${forge.tree}/${name()}`,
      `/${forge.file}/${name()}/${pick(["README.md", "f0.c"])}`,
      `/${forge.commit}/${pick(commits).slice(0, pick([8, 40]))}`,
    ];
    const day = new Date(sandbox.now() - below(30) * DAY).toJSON().slice(0, 10);
    const number = pick(numbers) ?? "9.9";
    const fields = [
      `title = {${pick(["Tool", "toolkit"])}}, version = {${number}}`,
      `commit = {${pick(commits)}}, version = {${number}}`,
      `urldate = {${day}}`,
    ];
    return rests.map((rest, index) => {
      const url = pick(urls);
      return { link: pick([url, url.toLowerCase()]) + rest, page: project.url + rest, project, fields: fields[index] };
    });
  });
}
