export interface Lesson {
  readonly title: string;
  readonly layer: string;
  readonly text: string;
}

/** The steps of “How it works”, in the order in which the worker gives them, and then the comparison. */
export const LESSONS: readonly Lesson[] = [
  {
    title: 'Forest',
    layer: 'pcf-lmp',
    text: 'Every point grows a moat until its penalty is spent, and moats that touch join into trees, one for each sensor. The moats also prove a lower bound on the length plus missed penalty of any such forest.',
  },
  {
    title: 'Paths',
    layer: 'pcp-paths',
    text: 'Walking round each tree and skipping repeated points turns it into a path of at most twice its length. The forest was grown with half the penalties, so the paths lose no further factor.',
  },
  {
    title: 'k-MinWP',
    layer: 'kminwp',
    text: 'A higher penalty draws more points in, so a search over the penalty finds short paths through k points. Every penalty tried also proves that no paths through k points are shorter than a bound.',
  },
  {
    title: 'MOP',
    layer: 'mop',
    text: 'Multi-orienteering turns the question round: which paths cover the most within a budget of length? In one period the whole fleet travels no more than this budget, so its upper bound holds for every patrol too.',
  },
  {
    title: 'Line allocation',
    layer: 'sweep-line',
    text: 'Laid out straight, each path is a line, on which one sensor can keep up a stretch of half its reach. An exact table gives the sensors the heaviest stretches, which hold at least a third of what the paths did.',
  },
  {
    title: 'Schedule',
    layer: 'bsc',
    text: 'Each sensor shuttles along a stretch, and the certified method keeps the best stretches of all the penalties that it tries. A replay that shares no logic with the solvers then measures the longest wait of every point.',
  },
  {
    title: 'Three methods',
    layer: 'bsc',
    text: 'The paper method is the published chain, and certified is a shorter one with a better ratio. Search starts from certified and joins sensors into teams on loops, which waste no travel on the way back.',
  },
];
