export interface Post {
  id: number;
  userId: string;
  title: string;
  seriesId?: string;
}
