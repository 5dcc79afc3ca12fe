<script setup lang="ts">
import { posts } from "../../posts";

const route = useRoute();
const post = posts.find(({ slug }) => slug === route.params.slug);
</script>

<template>
  <article>
    <h1>{{ post?.title }}</h1>
    <p>{{ post?.body }}</p>
  </article>
</template>
