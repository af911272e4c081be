/** One public repository on each kind of built-in site. The archive's objects are read from the first that it has. */
export const REPOSITORIES = [
  "https://git.sr.ht/~sircmpwn/scdoc",
  "https://github.com/SoftwareHeritage/swh-model",
  "https://gitlab.com/libeigen/eigen",
  "https://bitbucket.org/multicoreware/x265_git",
  "https://codeberg.org/dnkl/foot",
  "https://gitea.com/gitea/tea",
  "https://pagure.io/pagure",
  "https://gitee.com/dromara/hutool",
  "https://foss.heptapod.net/mercurial/evolve",
  "https://sourceforge.net/p/gnuplot/gnuplot-main",
  "https://huggingface.co/google-bert/bert-base-uncased",
];

/** One for each registry. But for Bioconductor's, a published SWHID shows that the archive has it. */
export const REGISTERED = [
  // Release 0.1.5 of github.com/lsy641/WebOasis.
  "https://doi.org/10.5281/zenodo.17052503",
  // The archive has it as HamLorenz, which only PyPI's record tells.
  "https://pypi.org/project/hamlorenz/0.1.11/",
  "https://cran.r-project.org/package=airGRdatasets",
  "https://bioconductor.org/packages/Wrench",
];

export const RENAMED = { from: "https://github.com/facebook/jest", to: "https://github.com/jestjs/jest" };
