//! Renders the app, and serves the files in `dist/`.

use leptos::prelude::*;
use leptos_axum::{LeptosRoutes, file_and_error_handler, generate_route_list};
use pantry_islands::App;

fn shell(options: LeptosOptions) -> impl IntoView {
    view! {
        <!DOCTYPE html>
        <html lang="en">
            <head>
                <meta charset="utf-8"/>
                <title>"The Pantry"</title>
                <link rel="icon" href="data:,"/>
                <HydrationScripts options islands=true/>
            </head>
            <body><App/></body>
        </html>
    }
}

#[tokio::main]
async fn main() -> std::io::Result<()> {
    let options = LeptosOptions::builder()
        .output_name("pantry_islands")
        .site_root("dist")
        .build();
    let for_routes = options.clone();
    let app = axum::Router::new()
        .leptos_routes(&options, generate_route_list(App), move || {
            shell(for_routes.clone())
        })
        .fallback(file_and_error_handler(shell))
        .with_state(options);
    let port = std::env::var("PORT").unwrap_or_else(|_| "3000".into());
    let listener = tokio::net::TcpListener::bind(format!("127.0.0.1:{port}")).await?;
    println!("Serving http://{}", listener.local_addr()?);
    axum::serve(listener, app).await
}
