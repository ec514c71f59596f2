import { takingPart, type Benchmark } from '../Benchmark.js';
import { generateGithub, githubModel } from '../github.js';
import { bothWays, type Row } from '../table.js';
import { COMPILERS, countInstantiations, type Compiler } from '../typedApp/checkTypes.js';
import { TYPED_APPS } from '../typedApp/renderApp.js';
import { fewAndMany, type Use } from '../typedApp/uses.js';

export const types: Benchmark = async run => {
  generateGithub(run);
  const { few, many } = fewAndMany(await githubModel());

  return (Object.keys(COMPILERS) as Compiler[]).flatMap((compiler): Row[] => {
    const count = (uses: Use[], ...stacks: (keyof typeof TYPED_APPS)[]) => {
      const counts: Partial<Record<keyof typeof TYPED_APPS, number>> = {};
      for (const stack of takingPart(run, ...stacks)) {
        const [name, source] = [`${stack}-${uses.length}`, TYPED_APPS[stack](uses, 'github')];
        counts[stack] = countInstantiations(run.workspace, compiler, name, source);
      }
      return counts;
    };
    const atNone = count([], 'gambit').gambit!;
    const atFew = count(few, 'gambit', 'entities', 'openapiFetch', 'rtk');
    const atMany = count(many, 'gambit', 'entities', 'openapiFetch');
    const work = `instantiations, ${compiler}`;
    return [
      { work: `${work}, the generated module and no operation`, unit: '', ours: atNone },
      ...bothWays(`${work}, 20 operations`, '', atFew, { openapiFetch: 0.16 }),
      ...bothWays(`${work}, 200 operations`, '', atMany),
      {
        // Without the fixed cost, which would hide any growth.
        work: `${work}, added by each of 200 operations`,
        unit: '',
        ours: (atMany.gambit! - atNone) / many.length,
        against: { name: 'each of 20', value: (atFew.gambit! - atNone) / few.length },
        atMost: 1,
      },
    ];
  });
};
