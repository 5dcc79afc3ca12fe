<script setup lang="ts">
import "leptos-staticseek/element";

import type { StaticSeekEvents } from "leptos-staticseek/element";

import { posts } from "./posts";

function open(event: StaticSeekEvents["static-seek-select"]): void {
  event.preventDefault();
  navigateTo(event.detail.href);
}
</script>

<template>
  <static-seek index-url="/search.json" url-template="/posts/{slug}" @static-seek-select="open" />
  <nav>
    <NuxtLink v-for="post in posts" :key="post.slug" :to="`/posts/${post.slug}`">{{ post.title }}</NuxtLink>
  </nav>
  <NuxtPage />
</template>
