import staticseek from "leptos-staticseek/vite";

export default { plugins: [staticseek()], build: { rollupOptions: { input: ["index.html", "milk-foam.html"] } } };
