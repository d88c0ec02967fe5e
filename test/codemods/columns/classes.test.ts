import { describe, expect, test } from 'vitest';
import { recordedTypeAt } from '../../../src/analysis/decorator-metadata.js';
import { FilePath } from '../../../src/files/file-path.js';
import { application, typesOf } from './typing.js';

const DECORATORS = {
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  strictPropertyInitialization: false,
};
const builtBy = (build: string, rest = {}) => JSON.stringify({ scripts: { build }, ...rest });

describe('TypeORM', () => {
  const entities = `
    import { Column, Entity, JoinColumn, ManyToOne, OneToOne, PrimaryColumn, PrimaryGeneratedColumn, RelationId } from 'typeorm';
    abstract class Base {
      @PrimaryGeneratedColumn('uuid') id: string;
    }
    @Entity('users')
    export class UserEntity extends Base {
      @Column() name: string;
    }
    @Entity()
    export class PostEntity extends Base {
      @Column({ name: 'written_by', type: 'uuid' }) writer: string;
      @ManyToOne(() => UserEntity) @JoinColumn({ name: 'written_by' }) author: UserEntity;
      @Column() bossId: string;
      @ManyToOne('UserEntity') boss: UserEntity;
      @RelationId((post: PostEntity) => post.boss) chief: string;
    }
    @Entity()
    export class ProfileEntity {
      @PrimaryColumn('uuid') holderId: string = String(1);
      @OneToOne(() => UserEntity) @JoinColumn() holder: UserEntity;
    }`;

  test('with tsc, every column is typed and the same code is emitted', () => {
    const app = application(
      ['typeorm'],
      { 'package.json': builtBy('tsc'), 'src/entities.ts': entities },
      DECORATORS,
    );
    const emitted = () => {
      let output = '';
      const file = `${app.root}/src/entities.ts`;
      const program = app.load().programs.create({
        files: [FilePath.resolve(file)],
        options: { ...app.load().program.getCompilerOptions(), noEmit: false },
        overlay: new Map(),
      });
      program.emit(program.getSourceFile(file), (_, text) => (output = text));
      return output;
    };
    const before = emitted();
    expect(before).toContain('__metadata("design:type", String)');
    expect(app.type().left).toEqual([]);
    expect(emitted()).toBe(before);
    expect(app.read('src/entities.ts')).toContain('extends Base {\n  declare id: UserId;\n');
    app.expectRefusals(`
      import { In, type Repository } from 'typeorm';
      import type { PostEntity, ProfileEntity, UserEntity } from './entities';
      declare const [posts, post, user, profile]: [Repository<PostEntity>, PostEntity, UserEntity, ProfileEntity];
      posts.findBy({ writer: user.id, bossId: In([profile.holderId]) });
      posts.findBy({ id: user.id }); // wrong
      // TypeORM's operators take any id.
      posts.findBy({ id: In([user.id]) });
      posts.insert({ writer: post.chief });
      posts.insert({ writer: post.id }); // wrong
      void (post.bossId === user.id);
      void (post.id === user.id); // wrong`);
  });

  test('with SWC, a column that takes its type from the metadata stays', () => {
    const files = { 'package.json': builtBy('nest build -b swc'), 'src/entities.ts': entities };
    const app = application(['typeorm'], files, { ...DECORATORS, isolatedModules: true });
    expect(app.type().left).toMatchObject([
      { name: 'PostEntity.bossId', reason: { cause: 'a decorator reads its type at run time' } },
    ]);
    app.expectRefusals('export {};');
  });
});

test.each([
  ['primitive', { 'package.json': builtBy('tsc -p tsconfig.build.json') }],
  [
    'primitive',
    { 'package.json': builtBy('nest build', { devDependencies: { '@swc/cli': '*', 'ts-jest': '*' } }) },
  ],
  ['object', { 'package.json': builtBy('tsc --noEmit') }],
  ['object', { 'package.json': builtBy('tsc && esbuild src/main.ts') }],
  ['object', { 'package.json': builtBy('tsc', { devDependencies: { '@swc/jest': '*' } }) }],
  ['object', { 'package.json': builtBy('tsc'), 'jest.config.js': "['ts-jest', { isolatedModules: true }]" }],
  ['object', { 'package.json': builtBy('tsc'), '.swcrc': '{}' }],
  [
    'object',
    {
      'package.json': builtBy('nest build'),
      'nest-cli.json': '{"compilerOptions":{"builder":{"type":"swc"}}}',
    },
  ],
  ['object', { 'package.json': builtBy('ts-node -T src/main.ts') }],
])('a build records a brand as %s: %j', (kind, files) => {
  const project = application([], { ...files, 'src/main.ts': 'export {};' }, DECORATORS).load();
  expect(recordedTypeAt(project, FilePath.resolve(project.root, 'src/main.ts')).kind).toBe(kind);
});

test('brand retypes a decorated parameter where tsc builds the package', () => {
  const source =
    'declare const Param: () => ParameterDecorator;\nexport class Users { ban(@Param() userId: string) { return userId; } }\n';
  const app = application([], { 'package.json': builtBy('tsc'), 'src/users.ts': source }, DECORATORS);
  expect(app.brand('UserId').heldBack).toEqual([]);
  expect(app.read('src/users.ts')).toContain('@Param() userId: UserId');
  expect(app.read('src/users.ts')).toMatch(/^import type /);
});

describe('Sequelize', () => {
  test('inferred attributes and attribute interfaces', () => {
    const app = application(['sequelize'], {
      'src/models.ts': `
        import { DataTypes, Model, type CreationOptional, type ForeignKey, type InferAttributes, type InferCreationAttributes, type Optional, type Sequelize } from 'sequelize';
        declare const sequelize: Sequelize;
        export class User extends Model<InferAttributes<User>, InferCreationAttributes<User>> {
          declare id: CreationOptional<number>;
          declare boss: ForeignKey<User['id']> | null;
        }
        User.init({ id: { type: DataTypes.INTEGER, primaryKey: true } }, { sequelize });
        interface PostAttributes { id: number; writer: number }
        export class Post extends Model<PostAttributes, Optional<PostAttributes, 'id'>> {
          declare id: number;
          declare writer: number;
        }
        Post.init({ id: { type: DataTypes.INTEGER, primaryKey: true }, writer: DataTypes.INTEGER }, { sequelize });
        User.hasMany(Post, { foreignKey: 'writer' });
        interface Tag extends Model { id: string; on: number }
        export const Tag = sequelize.define<Tag>('Tag', {
          id: { type: DataTypes.UUID, primaryKey: true },
          on: { type: DataTypes.INTEGER, references: { model: 'posts', key: 'id' } },
        });`,
    });
    expect(typesOf(app.model())).toEqual({
      'User.id': 'UserId',
      'User.boss': 'UserId',
      'Post.id': 'PostId',
      'Post.writer': 'UserId',
      'Tag.id': 'TagId',
      'Tag.on': 'PostId',
    });
    expect(app.type().left).toEqual([]);
    app.expectRefusals(`
      import { Post, User } from './models';
      declare const [post, user]: [Post, User];
      Post.findAll({ where: { writer: user.id } });
      Post.create({ writer: user.id });
      Post.create({ writer: post.id }); // wrong
      void (user.boss === post.writer);
      void (post.id === user.id); // wrong
      // Sequelize's filters take any id.
      Post.findAll({ where: { id: user.id } });
      Post.findByPk(user.id);`);
  });

  test('sequelize-typescript', () => {
    const models = `
      import { Column, DataType, ForeignKey, Model, PrimaryKey, Table } from 'sequelize-typescript';
      @Table export class Team extends Model { @PrimaryKey @Column(DataType.UUID) declare id: string }
      @Table({ tableName: 'players' })
      export class PlayerModel extends Model {
        @Column({ type: DataType.UUID, primaryKey: true }) declare id: string;
        @ForeignKey(() => Team) @Column declare side: string;
      }`;
    const app = application(['sequelize', 'sequelize-typescript'], { 'src/models.ts': models }, DECORATORS);
    expect(typesOf(app.model())).toEqual({
      'Team.id': 'TeamId',
      'PlayerModel.id': 'PlayerId',
      'PlayerModel.side': 'TeamId',
    });
    expect(app.type().left.map(({ name }) => name)).toEqual(['PlayerModel.side']);
  });
});

test('Mongoose: string ids are typed, and ObjectIds stay', () => {
  const app = application(['mongoose'], {
    'src/models.ts': `
      import { model, Schema, type Types } from 'mongoose';
      export interface IUser { _id: string }
      export interface IPost { _id: string; writer: string; fans: string[]; file: Types.ObjectId }
      const userSchema = new Schema<IUser>({ _id: String });
      export const User = model('User', userSchema);
      export const File = model('File', new Schema({ name: String }));
      export const Post = model<IPost>('Post', new Schema<IPost>({
        _id: { type: String },
        writer: { type: String, ref: 'User' },
        fans: [{ type: String, ref: User }],
        file: { type: Schema.Types.ObjectId, ref: 'File' },
      }));`,
  });
  const objectId = expect.stringContaining('it is an ObjectId');
  expect(typesOf(app.model())).toEqual({
    'User._id': 'UserId',
    'File._id': objectId,
    'Post._id': 'PostId',
    'Post.writer': 'UserId',
    'Post.fans': 'UserId[]',
    'Post.file': objectId,
  });
  expect(app.model().typeOfName('fileId')).toEqual({ kind: 'unknown' });
  expect(app.type().left).toEqual([]);
  app.expectRefusals(`
    import { Post, type IPost, type IUser } from './models';
    declare const [post, user]: [IPost, IUser];
    post.fans.push(user._id);
    post.fans.push(post._id); // wrong
    void (post.writer === user._id);
    void (post._id === user._id); // wrong
    // Mongoose widens every id to a string.
    Post.find({ writer: post._id });
    Post.create({ writer: post._id });`);
});
