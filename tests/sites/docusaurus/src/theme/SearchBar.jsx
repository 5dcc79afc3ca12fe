export default function SearchBar() {
  return <static-seek index-url="/search/index.json" mode="dialog" compact="" />;
}
