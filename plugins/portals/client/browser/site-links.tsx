const links = JSON.parse(document.body.dataset.links ?? "[]") as { path: string; title: string }[];

/** The menu of the site's other pages. They open in a new tab, so that play goes on. */
export const SiteLinks = () =>
  links.length === 0 ? null : (
    <details class="site-links">
      <summary>Site</summary>
      <nav aria-label="Site">
        {links.map(({ path, title }) => (
          <a href={path} target="_blank">
            {title}
          </a>
        ))}
      </nav>
    </details>
  );
